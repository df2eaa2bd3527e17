"""Writes the inputs of the benchmarks. Each function gives the lines of a Turtle file of a size."""

from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

Lines = Callable[[int], Iterable[str]]

_PREFIXES = """@prefix : <http://example.org/library/> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
"""


def write(name: str, lines: Lines, size: int) -> None:
    """A line at a time, since a child process starts with its parent's peak of memory."""
    with Path(name).open("w", encoding="utf-8") as file:
        file.write(_PREFIXES)
        file.writelines(line + "\n" for line in lines(size))


def books(size: int) -> Iterator[str]:
    """Valid data for library.ttl, at about five triples a book."""
    people = size // 10
    for n in range(people):
        yield f":editor{n} a :Editor . :author{n} a :Person ."
    for n in range(size):
        yield f':book{n} a :Book ; :title "Book {n}" ; :pages {n % 900 + 1} ;'
        yield f"  :contributor :editor{n % people}, :author{n * 7 % people} ."


def staff(size: int) -> Iterator[str]:
    """Valid data for staff.ttl, at six triples an employee. A tenth are linked from their branch."""
    branches = size // 100 + 1
    for n in range(branches):
        yield f":branch{n} a :Branch ."
    for n in range(size):
        hired = f'"{1990 + n % 30}-{n % 12 + 1:02}-{n % 28 + 1:02}"^^xsd:date'
        yield f':employee{n} a :Employee ; :name "Employee {n}" ; :hired {hired} ; :badge {n} ;'
        yield f"  :colleague :employee{(n * 7 + 1) % size} ."
        branch = f":branch{n % branches}"
        yield f":employee{n} :worksAt {branch} ." if n % 10 else f"{branch} :employs :employee{n} ."


def one_editor(size: int) -> Iterator[str]:
    """Valid data for library.ttl, with one topic in all the associations."""
    yield ":editor a :Editor ."
    for n in range(size):
        yield f':book{n} a :Book ; :title "Book {n}" ; :contributor :editor .'


def merge_chain(size: int) -> Iterator[str]:
    """Valid data for library.ttl: one person, under many identifiers."""
    for n in range(size):
        yield f":person{n} a :Person ; owl:sameAs :person{n + 1} ."


def siblings(size: int) -> Iterator[str]:
    yield ":Top a owl:Class ."
    for n in range(size):
        yield f":C{n} a owl:Class ; rdfs:subClassOf :Top ."


def disjoint_siblings(size: int) -> Iterator[str]:
    yield from siblings(size)
    yield f"[] a owl:AllDisjointClasses ; owl:members ({' '.join(f':C{n}' for n in range(size))}) ."


def disjoint_neighbours(size: int) -> Iterator[str]:
    yield from siblings(size)
    for n in range(1, size):
        yield f":C{n} owl:disjointWith :C{n - 1} ."


def deep_chain(size: int) -> Iterator[str]:
    """Each class has a property of its own, and restricts its parent's."""
    yield ":C0 a owl:Class . :p0 a owl:DatatypeProperty ; rdfs:domain :C0 ; rdfs:range xsd:string ."
    for n in range(1, size):
        yield f":C{n} a owl:Class ; rdfs:subClassOf :C{n - 1},"
        yield f"  [ a owl:Restriction ; owl:onProperty :p{n - 1} ; owl:maxCardinality 1 ] ."
        yield f":p{n} a owl:DatatypeProperty ; rdfs:domain :C{n} ; rdfs:range xsd:string ."
