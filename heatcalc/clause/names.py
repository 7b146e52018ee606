"""One spelling for each name: L0, L_0, L₀, L(0) and L(o) are the same."""

import re
import unicodedata
from collections.abc import Collection

_PLAIN = str.maketrans("₀₁₂₃₄₅₆₇₈₉₍₎₋ₒₐₑₙₜᵢₓᵤₗₖₛₘₚₕᵣᵥℎ", "0123456789()-oaentixulksmphrvh")
_MATHEMATICAL = re.compile("[\U0001d400-\U0001d7ff]")
# What is added to a name to say which of an index's two values it is.
EARLIER = "alt|basis|base|vorjahr|vj|start|ausgang|bisher|ref|vertrag"
LATER = "neu|aktuell|akt|lfd"
_YEAR = "(?:19|20)[0-9]{2}"
_AS_BASE = re.compile(
    rf"(?i:^(?:{EARLIER})(?:e[rs]?|s)?_?|_?(?:{EARLIER})$)|_?[tn]?_minus1$|0$|(?<=\D)0(?=_)|_B$"
)
_AS_CURRENT = re.compile(
    rf"(?i:^(?:{LATER})(?:e[rs]?)?_?|_?(?:{LATER})$)|_?[1tnixa]$|_[AN]$|{_YEAR}$"
)


def plain_letters(text: str) -> str:
    """Without subscripts and mathematical italics. The length, and so any position, stays."""
    return _MATHEMATICAL.sub(
        lambda one: unicodedata.normalize("NFKC", one[0]), text.translate(_PLAIN)
    )


def canonical(name: str) -> str:
    name = plain_letters(unicodedata.normalize("NFC", name.strip()))
    name = re.sub(r"\([0oO]\)|[_ ]o$", "0", name)
    name = re.sub(r"\s*[-−–]\s*1(?=[)}]?$)", "_minus1", name)
    name = re.sub(r"[\s\\{}()\[\],_/.‐‑–-]+", "_", name).strip("_")
    return re.sub(r"_(?=[0-9])", "", name)


def folded(name: str) -> str:
    """APneu and AP(neu) are written apart, but hardly mean two things."""
    return canonical(name).replace("_", "")


def matching_name(name: str, known: Collection[str]) -> str:
    """The known name that `name` stands for, taking a final o and 0 for each other."""
    if (name := canonical(name)) in known:
        return name
    twin = name[:-1] + {"o": "0", "0": "o"}.get(name[-1:], name[-1:])
    alike = [each for each in known if folded(each) in (folded(name), folded(twin))]
    return alike[0] if len(alike) == 1 else name


def spelt(name: str) -> str:
    """CO20 reads as twenty, so it is written CO2(0)."""
    return name[:-1] + "(0)" if name.endswith("CO20") else name


def base_of(name: str) -> str:
    return name + "0"


def is_base_name(name: str, among: Collection[str]) -> bool:
    return name[:-1] in among and name == base_of(name[:-1])


def stem_of_base(name: str) -> str | None:
    """The L of L0, L_alt, Basis_L or L(t-1); None if the name marks no base."""
    return stem if name != (stem := _AS_BASE.sub("", name, count=1)) and stem else None


def stem_of_current(name: str) -> str:
    """The L of L, L1, L_neu or L(t)."""
    return _AS_CURRENT.sub("", name, count=1) or name


def is_base_for(base: str, name: str) -> bool:
    """Whether two names are one thing then and now, as L0 and L1, or L2020 and L2024."""
    years = [re.fullmatch(f"(.+)({_YEAR})", each) for each in (base, name)]
    if years[0] and years[1]:
        return years[0][1] == years[1][1] and years[0][2] < years[1][2]
    if (stem := years[0][1] if years[0] and base != base_of(name) else stem_of_base(base)) is None:
        return False
    stems = {folded(each) for each in (name, stem_of_current(name))}
    is_long = len(stem) > 4
    return folded(stem) in stems or (is_long and folded(stem).lower() in map(str.lower, stems))


def is_word(name: str) -> bool:
    """Whether a name looks like a word of prose rather than a symbol."""
    return bool(re.fullmatch(r"[^\W\d_][a-zäöüß]{3,}|[a-zäöüß]{3}", name))
