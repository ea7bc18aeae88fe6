"""A PostgreSQL address, whose password is never shown."""

import re
from dataclasses import dataclass, field
from urllib.parse import unquote

from kype.warehouse.errors import KypeError

_HOST = r"(?:\[[0-9a-fA-F:.]+\]|[\w.%-]*)(?::\d+)?"
_ADDRESS = re.compile(
    r"postgres(?:ql)?://"
    r"(?:[^:@/?\s]*(?::(?P<password>[^@/?\s]*))?@)?"
    rf"(?P<place>{_HOST}(?:,{_HOST})*(?:/[^@/?&=\s]*)?)"
    r"(?:\?(?P<options>\w+=[^&=@\s]*(?:&\w+=[^&=@\s]*)*))?"
)
# Also what was meant for an address and mistyped: as a folder's name it would show the password.
_ADDRESS_LIKE = re.compile(r"^\s*postgres(ql)?:|://|password\s*=|:[^/\\]+@", re.IGNORECASE)


def is_address(target: str) -> bool:
    return _ADDRESS_LIKE.search(target) is not None


@dataclass(frozen=True)
class Address:
    uri: str = field(repr=False)
    passwords: tuple[str, ...] = field(repr=False)
    # Host, port and database.
    place: str

    @classmethod
    def parse(cls, uri: str) -> "Address":
        """Refuse what does not parse, since the driver would quote it back in its error."""
        parts = _ADDRESS.fullmatch(uri)
        if parts is None:
            raise KypeError(
                "The address is not of the form postgresql://user:password@host:port/database. "
                "Write any @ / ? & = % or space in a name or password as its percent code (@ is "
                "%40), or leave the password out and set PGPASSWORD."
            )
        given = [parts["password"], *re.findall(r"password=([^&]*)", parts["options"] or "")]
        spellings = {form for text in given if text for form in (text, unquote(text))}
        return cls(uri, tuple(sorted(spellings, key=len, reverse=True)), parts["place"])

    def redact(self, text: str) -> str:
        for password in self.passwords:
            text = text.replace(password, "***")
        return text
