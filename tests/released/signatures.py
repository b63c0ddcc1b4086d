"""Turns the types of rustdoc's JSON back into Rust, as a user of the crate would write them."""

from typing import Any

Json = Any
STANDARD = ("core", "alloc", "std")


class Private(Exception):
    """A type that users cannot name."""


class Spelling:
    def __init__(self, crate: Json, public: dict[int, str]) -> None:
        self.paths = crate["paths"]
        self.public = public
        # What `Self` stands for.
        self.own = "Self"

    def name(self, path: Json) -> str:
        if path["id"] in self.public:
            return self.public[path["id"]]
        known = self.paths.get(str(path["id"]))
        if not known or known["crate_id"] == 0:
            raise Private(path["path"])
        # rustdoc gives where an item is defined, which is often a private module.
        crate, *modules, name = known["path"]
        if crate in STANDARD:
            return f"std::{modules[0]}::{name}"
        return "::".join([crate, *modules * (crate == "embedded_storage"), name])

    def path(self, path: Json) -> str:
        return self.name(path) + self.applied(path["args"])

    def applied(self, args: Json) -> str:
        if not args:
            return ""
        if call := args.get("parenthesized"):
            return f"({', '.join(map(self.type, call['inputs']))}) -> {self.type(call['output'])}"
        args = args["angle_bracketed"]
        parts = [
            self.type(a["type"]) if "type" in a else a.get("lifetime") or a["const"]["expr"]
            for a in args["args"]
        ]
        for constraint in args["constraints"]:
            name, binding = constraint["name"], constraint["binding"]
            if "equality" in binding:
                parts.append(f"{name} = {self.type(binding['equality']['type'])}")
            else:
                parts.append(f"{name}: {self.bounds(binding['constraint'])}")
        return f"<{', '.join(parts)}>"

    def type(self, type_: Json) -> str:
        if type_ is None:
            return "()"
        ((kind, inner),) = type_.items()
        match kind:
            case "primitive" | "generic":
                return self.own if inner == "Self" else str(inner)
            case "resolved_path":
                return self.path(inner)
            case "borrowed_ref":
                prefix = f"&{inner['lifetime'] or ''} {'mut ' * inner['is_mutable']}"
                return prefix + self.type(inner["type"])
            case "slice":
                return f"[{self.type(inner)}]"
            case "array":
                return f"[{self.type(inner['type'])}; {inner['len']}]"
            case "tuple":
                return f"({''.join(self.type(part) + ', ' for part in inner)})"
            case "impl_trait":
                return f"impl {self.bounds(inner)}"
            case "dyn_trait":
                return f"(dyn {' + '.join(self.path(t['trait']) for t in inner['traits'])})"
            case "qualified_path":
                return (
                    f"{self.type(inner['self_type'])}::{inner['name']}{self.applied(inner['args'])}"
                )
        raise NotImplementedError(f"a type of the kind {kind}")

    def bounds(self, bounds: Json) -> str:
        parts = []
        for bound in bounds:
            if trait := bound.get("trait_bound"):
                parts.append("?" * (trait["modifier"] == "maybe") + self.path(trait["trait"]))
            else:
                parts.append(bound.get("outlives") or f"use<{', '.join(self.captured(bound))}>")
        return " + ".join(parts)

    def captured(self, bound: Json) -> list[str]:
        return [name for argument in bound["use"] for name in argument.values()]

    def generics(self, lists: list[Json]) -> tuple[str, str]:
        """The parameters and the `where` clause of a function that has all of these."""
        lifetimes, others, clause = [], [], []
        for generics in lists:
            for parameter in named(generics):
                name, kind = parameter["name"], parameter["kind"]
                if "lifetime" in kind:
                    lifetimes.append(name)
                elif "const" in kind:
                    others.append(f"const {name}: {self.type(kind['const']['type'])}")
                else:
                    others.append(f"{name}: {self.bounds(kind['type']['bounds'])}")
            for predicate in generics["where_predicates"]:
                bound = predicate["bound_predicate"]
                clause.append(f"{self.type(bound['type'])}: {self.bounds(bound['bounds'])}")
        return ", ".join(lifetimes + others), ", ".join(clause)

    def arguments(self, generics: Json, lifetimes: bool = True) -> str:
        return ", ".join(
            p["name"] for p in named(generics) if lifetimes or "lifetime" not in p["kind"]
        )


def named(generics: Json) -> list[Json]:
    """The parameters, without those that stand for an `impl Trait`."""
    return [p for p in generics["params"] if not p["kind"].get("type", {}).get("is_synthetic")]
