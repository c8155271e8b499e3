"""Seeded problems of configuration and scheduling, as programs that clingo reads too."""
from __future__ import annotations

from random import Random
from typing import Callable


def wiring(random: Random) -> str:
    """Rooms and their door sensors go onto control units, each of which is wired to few others."""
    width, height = 7, 5
    rooms = [(x, y) for x in range(width) for y in range(height)]
    doors = [(a, b) for a in rooms for b in rooms if (b[0] - a[0], b[1] - a[1]) in ((0, 1), (1, 0))]
    doors = random.sample(doors, 46)
    text = "".join(f"watches(door({door}),room({x},{y})). " for door, ends in enumerate(doors) for x, y in ends)
    return text + f"""
        unit(1..{len(doors) // 2}). door(D) :- watches(D,_). room(R) :- watches(_,R).
        1 {{ on(D,U) : unit(U) }} 1 :- door(D).
        1 {{ on(R,U) : unit(U) }} 1 :- room(R).
        :- unit(U), 3 {{ on(D,U) : door(D) }}.
        :- unit(U), 3 {{ on(R,U) : room(R) }}.
        wired(U,V) :- watches(D,R), on(D,U), on(R,V), U != V.
        wired(V,U) :- wired(U,V).
        :- unit(U), 4 {{ wired(U,V) }}.\n"""


def districts(random: Random) -> str:
    """A network falls into connected districts, each of which packs its stations into a few cabinets."""
    size, count, cabinets = 54, 5, 3
    links = [(station, random.randint(max(0, station - 6), station - 1)) for station in range(1, size)]
    links += [(station, station + random.randint(2, 9)) for station in random.sample(range(size - 9), size // 3)]
    loads = [random.randint(1, 4) for _ in range(size)]
    text = "".join(f"link({a},{b}). " for a, b in links) + "".join(f"load({s},{n}). " for s, n in enumerate(loads))
    room = sum(loads) // (count * cabinets) + 2
    return text + f"""
        district(1..{count}). cabinet(1..{cabinets}). link(B,A) :- link(A,B).
        1 {{ in(S,D) : district(D) }} 1 :- load(S,_).
        1 {{ at(S,C) : cabinet(C) }} 1 :- load(S,_).
        :- district(D), cabinet(C), #sum {{ N,S : in(S,D), at(S,C), load(S,N) }} > {room}.
        1 {{ centre(S,D) : load(S,_) }} 1 :- district(D).
        joined(S,D) :- centre(S,D), in(S,D).
        joined(B,D) :- joined(A,D), link(A,B), in(B,D).
        :- in(S,D), not joined(S,D).\n"""


def workshop(random: Random) -> str:
    """A job shop with a tight deadline. Start times are in the order encoding."""
    jobs, machines = 12, 12
    text = ""
    busy = [0] * machines
    for job in range(jobs):
        for task, machine in enumerate(random.sample(range(machines), machines)):
            length = random.randint(1, 19)
            busy[machine] += length
            text += f"task(({job},{task}),{machine},{length}). "
    deadline = max(busy) + 40
    return text + f"""
        rivals(A,B) :- task(A,M,_), task(B,M,_), A < B.
        {{ before(A,B) }} :- rivals(A,B). before(B,A) :- rivals(A,B), not before(A,B).
        before((J,K),(J,K+1)) :- task((J,K),_,_), task((J,K+1),_,_).
        {{ from(A,1..{deadline}) }} :- task(A,_,_). from(A,0) :- task(A,_,_).
        :- from(A,T), T > 0, not from(A,T-1).
        :- before(A,B), task(A,_,L), from(A,T), not from(B,T+L).
        :- task(A,_,L), from(A,{deadline}-L+1).\n"""


def project(random: Random) -> str:
    """Tasks with precedences share three resources, and must end by a deadline."""
    size, capacity = 45, 12
    lengths = [random.randint(1, 8) for _ in range(size)]
    needs = [[random.randint(0, 7) for _ in range(size)] for _ in range(3)]
    deadline = max(sum(a * b for a, b in zip(lengths, need)) for need in needs) * 112 // (100 * capacity)
    text = "".join(f"task({task},{length}). " for task, length in enumerate(lengths))
    text += "".join(f"needs({task},{kind},{n}). " for kind, need in enumerate(needs) for task, n in enumerate(need))
    text += "".join("before({},{}). ".format(*sorted(random.sample(range(size), 2))) for _ in range(size))
    return text + f"""
        time(0..{deadline}).
        1 {{ start(A,0..{deadline}-L) }} 1 :- task(A,L).
        begun(A,T) :- start(A,T). begun(A,T) :- begun(A,T-1), time(T).
        runs(A,T) :- begun(A,T), task(A,L), not begun(A,T-L).
        :- before(A,B), task(A,L), begun(B,T), not begun(A,T-L).
        :- time(T), R = 0..2, #sum {{ N,A : runs(A,T), needs(A,R,N) }} > {capacity}.\n"""


def league(random: Random) -> str:
    """A round robin with blocked dates, in which no team plays thrice in one hall."""
    teams = 12
    text = "".join("blocked({},{},{}). ".format(random.randint(1, teams), random.randint(1, teams - 1),
                                                random.randint(1, teams // 2)) for _ in range(4 * teams))
    return text + f"""
        team(1..{teams}). week(1..{teams - 1}). hall(1..{teams // 2}).
        2 {{ plays(T,W,H) : team(T), not blocked(T,W,H) }} 2 :- week(W), hall(H).
        :- team(T), week(W), not 1 {{ plays(T,W,H) }} 1.
        :- team(T), hall(H), 3 {{ plays(T,W,H) }}.
        meet(S,T,W) :- plays(S,W,H), plays(T,W,H), S < T.
        :- team(S), team(T), S < T, not 1 {{ meet(S,T,W) }} 1.\n"""


ALLOCATION: list[Callable[[Random], str]] = [wiring, districts, workshop, project, league]
