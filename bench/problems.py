"""Seeded problems that need real search, as .mcs text. They differ in kind, so that no tuning suits just one."""
from __future__ import annotations

from random import Random
from typing import Callable


def clauses(random: Random) -> str:
    """Random 3-SAT at the threshold: one context guesses, and another checks."""
    size = 220
    text = f"#context guess. {{ x(1..{size}) }}. #context check.\n"
    for _ in range(round(4.26 * size)):
        body = (f"{random.choice(['', 'not '])}(guess:x({v}))" for v in random.sample(range(1, size + 1), 3))
        text += f":- {', '.join(body)}.\n"
    return text


def saturation(random: Random) -> str:
    """A random exists-forall formula. The check for all values runs through a head cycle."""
    size = 56
    text = f"""#context guess. e(V,0) | e(V,1) :- V = 1..{size}.
        #context check. e(V,B) :- (guess:e(V,B)).
        u(V,0) | u(V,1) :- V = 1..{size}. u(1..{size},0..1) :- valid. :- not valid.\n"""
    for _ in range(round(5.4 * size)):
        term = [f"u({v},{random.randint(0, 1)})" for v in random.sample(range(1, size + 1), 3)]
        text += f"valid :- {', '.join(term)}, e({random.randint(1, size)},{random.randint(0, 1)}).\n"
    return text


def loops(random: Random) -> str:
    """A random program full of positive loops, most often without an answer set."""
    size = 46
    text = ""
    for number in range(15 * size):
        head, *body = random.sample(range(size), 7 if number > size else 5)
        positive = random.choice([2, 3, 3]) if number > size else 0
        text += f"a{head} :- {', '.join(('' if i < positive else 'not ') + f'a{a}' for i, a in enumerate(body))}.\n"
    return text


def knight(random: Random) -> str:
    """A closed knight's tour on a board with four holes."""
    size = 20
    inner = [(x, y) for x in range(4, size - 2) for y in range(4, size - 2)]
    holes = [cell for colour in (0, 1) for cell in random.sample([c for c in inner if sum(c) % 2 == colour], 2)]
    return "".join(f"hole({x},{y}). " for x, y in holes) + f"""
        cell(X,Y) :- X = 1..{size}, Y = 1..{size}, not hole(X,Y).
        step(1,2; 2,1; -1,2; 2,-1; 1,-2; -2,1; -1,-2; -2,-1).
        jump(X,Y,X+A,Y+B) :- cell(X,Y), step(A,B), cell(X+A,Y+B).
        1 {{ move(X,Y,U,V) : jump(X,Y,U,V) }} 1 :- cell(X,Y).
        :- cell(U,V), not 1 {{ move(X,Y,U,V) : jump(X,Y,U,V) }} 1.
        seen(U,V) :- move(1,1,U,V). seen(U,V) :- seen(X,Y), move(X,Y,U,V).
        :- cell(X,Y), not seen(X,Y).\n"""


def packing(random: Random) -> str:
    """Tight bin packing with conflicts between items: sums."""
    items, bins = 24, 7
    weights = [random.randint(10, 45) for _ in range(items)]
    text = "".join(f"weight({item},{weight}). " for item, weight in enumerate(weights))
    text += "".join("apart({},{}). ".format(*random.sample(range(items), 2)) for _ in range(2 * items))
    return text + f"""
        1 {{ in(I,1..{bins}) }} 1 :- weight(I,_).
        :- B = 1..{bins}, #sum {{ W,I : in(I,B), weight(I,W) }} > {sum(weights) // bins + 1}.
        :- apart(I,J), in(I,B), in(J,B).\n"""


def domination(random: Random) -> str:
    """A small set of vertices that covers each other vertex with enough weight: sums under one cardinality."""
    size = 50
    text = "".join("edge({},{},{}). ".format(*random.sample(range(size), 2), random.randint(1, 4))
                   for _ in range(6 * size))
    return text + f"""
        {{ in(0..{size - 1}) }} 13.
        :- V = 0..{size - 1}, not in(V), #sum {{ W,U : edge(U,V,W), in(U) }} < 4,
           #sum {{ W,U : edge(V,U,W), in(U) }} < 7.\n"""


def bisection(random: Random) -> str:
    """Two equal halves of a graph with few edges between them: one cardinality pulls against another."""
    size = 34
    text = "".join("edge({},{}). ".format(*random.sample(range(size), 2)) for _ in range(3 * size))
    return text + f"""
        {size // 2} {{ left(0..{size - 1}) }} {size // 2}.
        cut(U,V) :- edge(U,V), left(U), not left(V). cut(U,V) :- edge(U,V), left(V), not left(U).
        :- 24 {{ cut(U,V) }}.\n"""


def colouring(random: Random) -> str:
    """Four colours for a random graph that is just too dense for them."""
    size = 130
    text = "".join("edge({},{}). ".format(*random.sample(range(size), 2)) for _ in range(round(4.5 * size)))
    return text + f"1 {{ has(V,1..4) }} 1 :- V = 0..{size - 1}. :- edge(U,V), has(U,C), has(V,C).\n"


PROBLEMS: list[Callable[[Random], str]] = [
    clauses, saturation, loops, knight, packing, domination, bisection, colouring]
