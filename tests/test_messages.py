"""Every message in the source and in the examples has its Ukrainian. `--missing` lists those that lack it."""
import re
import sys
import unittest
from pathlib import Path

ROOT = Path(__file__).parent.parent
# These hold the syntax of other programs' files, the flags' help, or tests.
SKIPPED = {"cli.rs", "manual.rs", "step.rs", "stl.rs", "gcode.rs", "dialect.rs", "drawing.rs", "svg.rs", "raster.rs", "render.rs", "language.rs"}
TOKEN = re.compile(r"""//[^\n]*|\#\[[^\n]*|'(?:\\.|[^'\\])'|r\#".*?"\#|b?"((?:\\.|[^"\\])*)\"""", re.DOTALL)


def messages():
    """Each literal that reads as words, with {} for whatever is put into it, and where it first stands."""
    found = {}
    for path in sorted((ROOT / "src").rglob("*.rs")):
        if path.name in SKIPPED or path.parent.name == "tests":
            continue
        for match in TOKEN.finditer(re.split(r"#\[cfg\(test\)\]\nmod tests \{|\n#\[test\]", path.read_text())[0]):
            for line in re.split(r"\\n", re.sub(r"\\\n\s*", "", match[1] or "")):
                text = re.sub(r"\{[^{}]*\}", "{}", line.replace('\\"', '"')).strip()
                if re.search(r"[A-Za-z][a-z]{2}", text) and (" " in text or re.fullmatch(r"[A-Z][a-z-]+[….:]?", text)):
                    found.setdefault(text, path.relative_to(ROOT))
    for path in sorted((ROOT / "projects").glob("*.ron")):
        for text in re.findall(r'^    (?:title|notes): "(.+)",$', path.read_text(), re.MULTILINE):
            found.setdefault(text, path.relative_to(ROOT))
    return found


def catalogue():
    lines = [line for path in sorted((ROOT / "assets/uk").glob("*.tsv")) for line in path.read_text().splitlines()]
    return [tuple(line.split("\t")) for line in lines if line]


class Messages(unittest.TestCase):
    def test_none_is_missing(self):
        self.assertGreater(len(messages()), 1000)
        self.assertEqual(sorted(messages().keys() - {entry[0] for entry in catalogue()}), [])

    def test_none_is_left_over(self):
        texts = [path.read_text() for folder in ("src", "projects") for path in (ROOT / folder).rglob("*.r*")]
        everything = re.sub(r"\{[^{}\s]*\}", "{}", "".join(texts)).lower().replace("_", " ")
        known = messages()
        self.assertEqual([english for english, _ in catalogue() if english not in known and english.lower() not in everything], [])

    def test_each_keeps_what_is_put_into_it(self):
        for english, ukrainian in catalogue():
            wanted = [str(i + 1) for i in range(english.count("{}"))]
            self.assertEqual(sorted(re.findall(r"\{(\d*)\}", ukrainian)), wanted, english)


if __name__ == "__main__":
    if "--missing" in sys.argv:
        known = {entry[0] for entry in catalogue()}
        print("\n".join(f"{path}\t{text}" for text, path in messages().items() if text not in known))
    else:
        unittest.main()
