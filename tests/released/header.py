"""Writes a C program that uses every name of a release's header, as the release declared it.

    header.py unifront.h >names.c

It compiles against a later header only if each function and type is still the same, and prints the
value of each constant and the place of each field.
"""

import re
import sys
from pathlib import Path

text = re.sub(r"(?s)/\*.*?\*/|//[^\n]*", "", Path(sys.argv[1]).read_text())
declarations = re.findall(
    r"(?m)^(?:extern const|typedef \w+ \(|(?!typedef|extern)\w.*\w\()[^;]*;", text
)

print('#include <stdio.h>\n#include "unifront.h"\nint main(void) {')
for name in re.findall(r"\w+(?=\)?\(|;)", "".join(declarations)):
    print(f"(void)sizeof(__typeof__({name}) *);")
for name in dict.fromkeys(re.findall(r"(?m)^#define (\w+) \S", text)):
    print(f'printf("{name} %lld\\n", (long long){name});')
for name, body in re.findall(r"typedef struct (\w+) \{([^}]*)\}", text):
    for type_, field, length in re.findall(r"(\w[\w *]*?)(\w+)(\[\d+\])?;", body):
        print(f"{{ {name} a; {type_}(*same){length} = &a.{field}; (void)same; }}")
        print(f'printf("{name}.{field} %zu\\n", offsetof({name}, {field}));')
print("}", *declarations, sep="\n")
