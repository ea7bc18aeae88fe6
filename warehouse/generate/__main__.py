"""`python -m kype.warehouse.generate` rewrites the generated files in the checkout."""

from kype.warehouse.generate import GENERATED, generated_files
from kype.warehouse.project import PROJECT

files = {PROJECT / path: text for path, text in generated_files().items()}
for pattern in GENERATED:
    for outdated in set(PROJECT.glob(pattern)) - set(files):
        outdated.unlink()
for path, text in files.items():
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, encoding="utf-8", newline="\n")
