"""Tell the tests what CPython makes of source code.

With the argument "about", print this interpreter's minor version and the folder
of its standard library. Otherwise read one base64 source a line, and print for
each "compiles", "parses" or "refused".
"""

import ast
import base64
import sys
import sysconfig
import warnings

REFUSALS = (SyntaxError, ValueError, MemoryError, RecursionError)


def verdict(source: bytes) -> str:
    try:
        ast.parse(source)
    except REFUSALS:
        return "refused"
    try:
        compile(source, "source", "exec", dont_inherit=True)
    except REFUSALS:
        return "parses"
    return "compiles"


def main() -> None:
    warnings.simplefilter("ignore")
    if sys.argv[1:] == ["about"]:
        print(sys.version_info.minor, sysconfig.get_path("stdlib"))
        return
    for line in sys.stdin:
        print(verdict(base64.b64decode(line)))


if __name__ == "__main__":
    main()
