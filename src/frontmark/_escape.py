"""Plain text, made to stay plain text in each language that we write."""

import re
import unicodedata

_LATEX = {
    **{character: f"\\{character}" for character in "&%$#_{}"},
    **{character: f"{{{character}}}" for character in "[]*"},  # after \\ they would be read as its arguments
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    '"': r"\textquotedbl{}",
    "`": r"\textasciigrave{}",
    "\N{MINUS SIGN}": "$-$",
    "\N{PLUS-MINUS SIGN}": r"$\pm$",
    "\N{MULTIPLICATION SIGN}": r"$\times$",
    "\N{INFINITY}": r"$\infty$",
    "\N{EN DASH}": "--",
    "\N{EM DASH}": "---",
    "\N{RIGHT SINGLE QUOTATION MARK}": "'",
    "\N{MICRO SIGN}": r"$\mu$",
    "\N{LATIN SMALL LETTER SHARP S}": r"\ss{}",
}
_CAPITAL_GREEK = ("gamma", "delta", "theta", "lambda", "xi", "pi", "sigma", "phi", "psi", "omega")
_SMALL_GREEK = (
    *_CAPITAL_GREEK,
    "alpha",
    "beta",
    "epsilon",
    "zeta",
    "eta",
    "iota",
    "kappa",
    "mu",
    "nu",
    "rho",
    "tau",
    "chi",
)
_LACKING_IN_T1 = "\u0126\u0127\u0138\u013f\u0140\u0149\u0166\u0167\u017f"


def latex(text: str) -> str:
    """A character that pdfLaTeX's fonts lack is printed as its code point, rather than stopping the build."""
    escaped = "".join(map(_latex_character, unicodedata.normalize("NFC", text).replace("--", "-\0-")))
    return re.sub(r"([,'])(?=\1)", r"\1{}", escaped)  # no ligatures


def latex_with_formulas(text: str) -> str:
    """What stands between two $ stays mathematics."""
    return "".join(f"${piece}$" if k % 2 else latex(piece) for k, piece in enumerate(text.split("$")))


def markdown(text: str) -> str:
    return re.sub(r"([\\`*_{}\[\]<>#|~$&!@])", r"\\\1", text)


def rst(text: str) -> str:
    return "\\ " + re.sub(r"([^\w ]|_)", r"\\\1", text)


def _latex_character(character: str) -> str:
    if character == "\0":
        return "{}"
    if character in _LATEX:
        return _LATEX[character]
    name = unicodedata.name(character, "").lower().replace("lamda", "lambda")
    letter = name.rpartition(" ")[2]
    if name == f"greek small letter {letter}" and letter in _SMALL_GREEK:
        return f"$\\{letter}$"
    if name == f"greek capital letter {letter}" and letter in _CAPITAL_GREEK:
        return f"$\\{letter.capitalize()}$"
    if character.isascii() or ("\xc0" <= character < "\u0180" and character not in _LACKING_IN_T1):
        return character
    return f"{{[}}U+{ord(character):04X}{{]}}"
