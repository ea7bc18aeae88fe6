seeds:
  - name: caution_kinds
    description: Whether each code of caution is a note, a question or a reason. Written by `make generate`.
