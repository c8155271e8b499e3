#include "cdcl/propagation/short_clauses.hpp"

namespace mcssolve::cdcl {

ShortClauses::ShortClauses(const Lists<Lit>& clauses, std::uint32_t variables)
    : lists_(Lists<Lit>::grouped(4 * variables, [&](auto emit) {
        for (std::uint32_t i = 0; i < clauses.size(); ++i) {
          const auto lits = clauses[i];
          if (lits.size() == 2) {
            emit(2 * lits[0].code(), lits[1]);
            emit(2 * lits[1].code(), lits[0]);
          } else if (lits.size() == 3) {
            for (std::size_t own = 0; own < 3; ++own) {
              emit(2 * lits[own].code() + 1, lits[own == 0 ? 1 : 0]);
              emit(2 * lits[own].code() + 1, lits[own == 2 ? 1 : 2]);
            }
          }
        }
      })) {}

}  // namespace mcssolve::cdcl
