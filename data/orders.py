"""A SQLite database as a context: which orders should a workshop accept?

The database has two parts to play. Its table of orders gives facts. And it judges each choice of orders, by booking
them in a transaction that it then rolls back, so that its own views and triggers stay the only rules about stock.

    python data/orders.py
"""
import sqlite3

import mcssolve
from mcssolve import Term

SCHEMA = """
CREATE TABLE part (name TEXT PRIMARY KEY, stock INTEGER, reorder_below INTEGER);
CREATE TABLE needs (product TEXT, part TEXT REFERENCES part, amount INTEGER);
CREATE TABLE orders (id INTEGER PRIMARY KEY, product TEXT, profit INTEGER, accepted INTEGER DEFAULT 0);
CREATE TRIGGER book AFTER UPDATE OF accepted ON orders BEGIN
  UPDATE part SET stock = stock - needs.amount FROM needs WHERE needs.product = new.product AND needs.part = name;
END;
CREATE VIEW alert AS
  SELECT iif(stock < 0, 'short', 'reorder') AS kind, name FROM part WHERE stock < reorder_below;

INSERT INTO part VALUES ('board', 9, 2), ('leg', 12, 4), ('hinge', 6, 1);
INSERT INTO needs VALUES ('table', 'board', 3), ('table', 'leg', 4), ('stool', 'board', 1), ('stool', 'leg', 3),
  ('cabinet', 'board', 5), ('cabinet', 'hinge', 4);
INSERT INTO orders (product, profit) VALUES ('table', 90), ('table', 80), ('stool', 30), ('stool', 25),
  ('cabinet', 160), ('cabinet', 150);
"""

SALES = """
{ accept(O) } :- order(O, _).
:- (stock:short(_)).
#maximize { P, O : accept(O), order(O, P); -20, Part : (stock:reorder(Part)) }.
#show accept/1.
(stock:book(O)) :- (sales:accept(O)).
"""


def main() -> None:
    database = sqlite3.connect(":memory:")
    database.executescript(SCHEMA)
    book = "UPDATE orders SET accepted = 1 WHERE id = ?"

    def stock(heads: frozenset[Term]) -> list[list[Term]]:
        database.executemany(book, [head.arguments for head in heads])
        alerts = [Term.of(kind, part) for kind, part in database.execute("SELECT kind, name FROM alert")]
        database.rollback()
        return [alerts]

    alphabet = [Term.of("book", order) for order, in database.execute("SELECT id FROM orders")]
    for part, in database.execute("SELECT name FROM part"):
        alphabet += [Term.of("short", part), Term.of("reorder", part)]

    system = (mcssolve.SystemBuilder()
              .add_context("sales", SALES)
              .add_facts("sales", "order/2", database.execute("SELECT id, profit FROM orders"))
              .add_function("stock", stock, alphabet)
              .build())
    best = mcssolve.Solver(system).optimum()
    assert best, "accepting nothing is always possible"

    with database:
        database.executemany(book, best.state.rows("sales", "accept"))
    for order, product in database.execute("SELECT id, product FROM orders WHERE accepted"):
        print(f"accept order {order}, a {product}")
    for part, in best.state.rows("stock", "reorder"):
        print(f"reorder the part '{part}'")
    print(f"profit {-best.cost[0]}")


if __name__ == "__main__":
    main()
