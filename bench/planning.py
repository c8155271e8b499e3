"""Seeded planning problems with many time steps, as programs that clingo reads too."""
from __future__ import annotations

from random import Random
from typing import Callable


def hanoi(random: Random) -> str:
    """Discs on four pegs, from one scattered state to another."""
    discs, steps = 9, 24
    text = "".join(f"on({disc},{random.randint(1, 4)},0). goal({disc},{random.randint(1, 4)}). "
                   for disc in range(1, discs + 1))
    return text + f"""
        disc(1..{discs}). peg(1..4). step(1..{steps}).
        {{ take(D,T) : disc(D) }} 1 :- step(T).
        1 {{ to(P,T) : peg(P) }} 1 :- step(T).
        on(D,P,T) :- take(D,T), to(P,T).
        on(D,P,T) :- on(D,P,T-1), step(T), not take(D,T).
        covered(D+1,P,T) :- on(D,P,T-1), step(T), disc(D+1).
        covered(D+1,P,T) :- covered(D,P,T), disc(D+1).
        :- take(D,T), on(D,P,T-1), covered(D,P,T).
        :- take(D,T), to(P,T), covered(D,P,T).
        :- take(D,T), to(P,T), on(D,P,T-1).
        :- take(D,T), take(D,T-1).
        :- goal(D,P), not on(D,P,{steps}).\n"""


def robots(random: Random) -> str:
    """Robots slide until they hit a wall or each other, and one of them must stop on a target."""
    size, steps = 12, 9
    cells = [(x, y) for x in range(1, size + 1) for y in range(1, size + 1)]
    *starts, target = random.sample(cells, 5)
    text = "".join(f"at({robot},{x},{y},0). " for robot, (x, y) in enumerate(starts))
    for x, y in random.sample(cells, size):
        text += f"wall({x},{y},{random.choice([1, -1])},0). wall({x},{y},0,{random.choice([1, -1])}). "
    return text + f"""
        robot(0..3). step(1..{steps}). way(1,0; -1,0; 0,1; 0,-1). cell(1..{size},1..{size}).
        open(X,Y,A,B) :- cell(X,Y), way(A,B), cell(X+A,Y+B), not wall(X,Y,A,B), not wall(X+A,Y+B,-A,-B).
        {{ moves(R,T) : robot(R) }} 1 :- step(T).
        1 {{ heads(A,B,T) : way(A,B) }} 1 :- step(T).
        taken(X,Y,T) :- at(_,X,Y,T-1), step(T).
        goes(X,Y,T) :- heads(A,B,T), open(X,Y,A,B), not taken(X+A,Y+B,T).
        passes(X,Y,T) :- moves(R,T), at(R,X,Y,T-1).
        passes(X+A,Y+B,T) :- passes(X,Y,T), goes(X,Y,T), heads(A,B,T), open(X,Y,A,B).
        at(R,X,Y,T) :- moves(R,T), passes(X,Y,T), not goes(X,Y,T).
        at(R,X,Y,T) :- at(R,X,Y,T-1), step(T), not moves(R,T).
        :- not at(0,{target[0]},{target[1]},{steps}).\n"""


def crates(random: Random) -> str:
    """A worker pushes crates onto their places. Only pushes count as steps, so walking is a positive loop."""
    size, steps = 7, 13
    inner = [(x, y) for x in range(2, size) for y in range(2, size)]
    spots = random.sample(inner, 12)
    text = "".join(f"crate(({x},{y}),0). " for x, y in spots[:5])
    text += "".join(f"place(({x},{y})). " for x, y in spots[5:10])
    return text + "".join(f"rock({x},{y}). " for x, y in spots[10:]) + f"""
        step(1..{steps}). way(1,0; -1,0; 0,1; 0,-1). worker((1,1),0).
        cell(X,Y) :- X = 1..{size}, Y = 1..{size}, not rock(X,Y).
        next((X,Y),(X+A,Y+B),(A,B)) :- cell(X,Y), way(A,B), cell(X+A,Y+B).
        line(L,M,N) :- next(L,M,D), next(M,N,D).
        reaches(L,T) :- worker(L,T-1), step(T).
        reaches(M,T) :- reaches(L,T), next(L,M,_), not crate(M,T-1).
        {{ push(L,M,N,T) : line(L,M,N) }} 1 :- step(T).
        :- push(L,_,_,T), not reaches(L,T).
        :- push(_,M,_,T), not crate(M,T-1).
        :- push(_,_,N,T), crate(N,T-1).
        worker(M,T) :- push(_,M,_,T).
        crate(N,T) :- push(_,_,N,T).
        crate(M,T) :- crate(M,T-1), step(T), not worker(M,T).
        :- place(M), not crate(M,{steps}).\n"""


def patrol(random: Random) -> str:
    """A walk over every cell of a grid with holes, with few steps to spare."""
    width, height = 7, 6
    cells = [(x, y) for x in range(1, width + 1) for y in range(1, height + 1)]
    start, *holes = random.sample(cells, 5)
    return "".join(f"hole({x},{y}). " for x, y in holes) + f"""
        step(1..{len(cells) - len(holes) + 3}). at(({start[0]},{start[1]}),0).
        cell((X,Y)) :- X = 1..{width}, Y = 1..{height}, not hole(X,Y).
        next((X,Y),(U,V)) :- cell((X,Y)), cell((U,V)), |X-U| + |Y-V| = 1.
        1 {{ go(C,D,T) : next(C,D) }} 1 :- step(T).
        :- go(C,_,T), not at(C,T-1).
        at(D,T) :- go(_,D,T).
        seen(C) :- at(C,_).
        :- cell(C), not seen(C).\n"""


def delivery(random: Random) -> str:
    """One truck with little fuel brings parcels to their towns."""
    towns, parcels, steps, fuel = 8, 6, 21, 40
    roads = [(town, (town + 1) % towns) for town in range(towns)]
    roads += [(town, (town + random.randint(2, towns - 2)) % towns) for town in range(0, towns, 2)]
    text = "".join(f"road({a},{b},{random.randint(2, 7)}). " for a, b in roads)
    for parcel in range(parcels):
        source, target = random.sample(range(towns), 2)
        text += f"lies({parcel},{source},0). wanted({parcel},{target}). "
    return text + f"""
        step(1..{steps}). truck(0,0). fuel({fuel},0). road(B,A,C) :- road(A,B,C).
        {{ drive(A,B,C,T) : road(A,B,C); load(P,T) : wanted(P,_); unload(P,T) : wanted(P,_) }} 1 :- step(T).
        burns(C,T) :- drive(_,_,C,T). drives(T) :- burns(_,T).
        :- drive(A,_,_,T), not truck(A,T-1).
        :- burns(C,T), fuel(F,T-1), F < C.
        truck(B,T) :- drive(_,B,_,T). truck(A,T) :- truck(A,T-1), step(T), not drives(T).
        fuel(F-C,T) :- fuel(F,T-1), burns(C,T), F >= C. fuel(F,T) :- fuel(F,T-1), step(T), not drives(T).
        :- load(P,T), truck(A,T), not lies(P,A,T-1).
        :- unload(P,T), not loaded(P,T-1).
        loaded(P,T) :- load(P,T). loaded(P,T) :- loaded(P,T-1), step(T), not unload(P,T).
        lies(P,A,T) :- unload(P,T), truck(A,T). lies(P,A,T) :- lies(P,A,T-1), step(T), not load(P,T).
        :- wanted(P,A), not lies(P,A,{steps}).\n"""


PLANNING: list[Callable[[Random], str]] = [hanoi, robots, crates, patrol, delivery]
