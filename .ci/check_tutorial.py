"""Runs each sh block of docs/tutorial.md in one empty folder. Each line of the text block after it must start a line of its output."""
import re
import subprocess
import sys
import tempfile
from pathlib import Path

TUTORIAL = Path(__file__).resolve().parent.parent / "docs" / "tutorial.md"


def main() -> None:
    text = TUTORIAL.read_text()
    steps = re.findall(r"^```sh\n(.*?)^```\n```text\n(.*?)^```", text, re.MULTILINE | re.DOTALL)
    if not steps or len(steps) != text.count("```sh"):
        sys.exit("Every sh block needs a text block after it.")
    with tempfile.TemporaryDirectory() as folder:
        for commands, expected in steps:
            output = subprocess.run(["bash", "-euc", commands], cwd=folder, stdout=subprocess.PIPE, text=True, check=True).stdout
            printed = [" ".join(line.split()) for line in output.splitlines()]
            for start in expected.splitlines():
                if not any(line.startswith(start) for line in printed):
                    sys.exit(f"{output}\nNo line starts with: {start}")
    print(f"The tutorial's {len(steps)} steps print what it shows.")


if __name__ == "__main__":
    main()
