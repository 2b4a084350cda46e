"""Tell the tests what CPython makes of source code.

With the argument "about", print this interpreter's minor version and the folder
of its standard library. Otherwise read one base64 source a line, and print for
each "compiles", "parses" or "refused".
"""

import ast
import base64
import faulthandler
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
    for count, line in enumerate(sys.stdin):
        if count % 200 == 0:
            # The compiler of 3.8 never ends on some odd code.
            faulthandler.dump_traceback_later(10, exit=True)
        print(verdict(base64.b64decode(line)), flush=True)


if __name__ == "__main__":
    main()
