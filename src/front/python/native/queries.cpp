// Binds the solver, reasons and symmetries. What the library passes to a callback is sent as a result.
#include <pybind11/stl.h>
#include <mcssolve/mcssolve.hpp>

#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "front/python/native/bindings.hpp"
#include "front/python/native/job.hpp"
#include "front/python/native/results.hpp"

namespace mcssolve::python {

namespace py = pybind11;

namespace {

OnBeliefState sending_states(Job::Outbox& outbox) {
  return [&outbox](const BeliefState& state) {
    KeptState kept(state);
    const std::size_t weight = kept.weight();
    outbox.send(std::move(kept), weight);
  };
}

/// Each goes out at once, since the next may take long.
template <class Value>
std::function<void(const Value&)> sending(Job::Outbox& outbox) {
  return [&outbox](const Value& value) { outbox.send(packed(value)); };
}

std::shared_ptr<Solver> make_solver(const System& system, const std::string& root,
                                    const std::array<bool, 4>& project, int symmetry, int breaking,
                                    int engine, unsigned threads, std::optional<std::size_t> table_memory,
                                    bool optimize, unsigned workers) {
  const auto [shown, of_root, interface, declared] = project;
  return std::make_shared<Solver>(system, Options{root,
                                                  {shown, of_root, interface, declared},
                                                  static_cast<Symmetry>(symmetry),
                                                  static_cast<Breaking>(breaking),
                                                  static_cast<Engine>(engine),
                                                  threads,
                                                  table_memory.value_or(Options().table_memory),
                                                  optimize,
                                                  workers});
}

using Ask = Summary (*)(Solver&, const Query&, Job::Outbox&);

template <Summary (Solver::*method)(const OnBeliefState&, const Query&)>
Summary ask_for_states(Solver& solver, const Query& query, Job::Outbox& outbox) {
  return (solver.*method)(sending_states(outbox), query);
}

template <Summary (Solver::*method)(const Query&)>
Summary ask_for_summary(Solver& solver, const Query& query, Job::Outbox& /*outbox*/) {
  return (solver.*method)(query);
}

/// Sends a pair for each context: its name, and its atoms with their counts.
Summary ask_for_shares(Solver& solver, const Query& query, Job::Outbox& outbox) {
  const auto send = [&outbox](std::string_view context, std::span<const Share> shares) {
    std::vector<std::pair<std::string, std::string>> counts;
    for (const Share& share : shares) counts.emplace_back(share.atom, share.count);
    outbox.send(packed(std::pair(std::string(context), std::move(counts))), 1);
  };
  return solver.shares(send, query);
}

Summary ask_for_draws(Solver& solver, const Query& query, Job::Outbox& outbox) {
  return solver.sample(query.limit, sending_states(outbox), query);
}

template <Ask ask>
std::unique_ptr<Job> start_query(const std::shared_ptr<Channel>& channel,
                                 const std::shared_ptr<Solver>& solver, const std::string& assume,
                                 const std::string& externals, std::uint64_t limit, std::uint64_t seed,
                                 bool sends_bounds) {
  return std::make_unique<Job>(channel, [=](Job::Outbox& outbox) {
    Query query{
        .assume = assume, .limit = limit, .stop = outbox.stop_token(), .externals = externals, .seed = seed};
    if (sends_bounds) query.on_bounds = sending<Bounds>(outbox);
    return packed(ask(*solver, query, outbox));
  });
}

std::unique_ptr<Job> start_conflicts(const std::shared_ptr<Channel>& channel, const System& system,
                                     const std::string& root, const std::string& assume,
                                     std::uint64_t limit) {
  return std::make_unique<Job>(channel, [=](Job::Outbox& outbox) {
    return packed(conflicts(system, sending<Conflict>(outbox), {root, assume, limit, outbox.stop_token()}));
  });
}

std::unique_ptr<Job> start_derive(const std::shared_ptr<Channel>& channel, const System& system,
                                  const std::string& atom, const std::string& root, const std::string& assume,
                                  bool optimize) {
  return std::make_unique<Job>(channel, [=](Job::Outbox& outbox) {
    return packed(derive(
        system, atom, {.root = root, .assume = assume, .stop = outbox.stop_token(), .optimize = optimize}));
  });
}

using Diagnose = DiagnosisSummary (*)(const System&, const DiagnosisOptions&, Job::Outbox&);

DiagnosisSummary send_diagnoses(const System& system, const DiagnosisOptions& options, Job::Outbox& outbox) {
  const auto send = [&outbox](const Diagnosis& diagnosis, const BeliefState& repaired) {
    outbox.send([diagnosis, kept = KeptState(repaired)](TermCache& terms) {
      return py::make_tuple(to_python(diagnosis), kept(terms));
    });
  };
  return diagnose(system, send, {}, options);
}

DiagnosisSummary send_explanations(const System& system, const DiagnosisOptions& options,
                                   Job::Outbox& outbox) {
  return explain(system, sending<Explanation>(outbox), options);
}

DiagnosisSummary send_parts(const System& system, const DiagnosisOptions& options, Job::Outbox& outbox) {
  return diagnose_parts(system, sending<DiagnosisPart>(outbox), options);
}

template <Diagnose send>
std::unique_ptr<Job> start_diagnosis(const std::shared_ptr<Channel>& channel, const System& system,
                                     const std::string& root, const std::string& assume, std::uint64_t limit,
                                     const std::vector<std::string>& protect, bool smallest) {
  return std::make_unique<Job>(channel, [=](Job::Outbox& outbox) {
    return packed(send(system, {root, limit, outbox.stop_token(), assume, protect, smallest}, outbox));
  });
}

std::unique_ptr<Job> start_symmetries(const std::shared_ptr<Channel>& channel, const System& system,
                                      const std::string& root, const std::string& context, int symmetry,
                                      unsigned threads) {
  return std::make_unique<Job>(channel, [=](Job::Outbox& outbox) {
    return packed(
        symmetries(system, {root, context, static_cast<Symmetry>(symmetry), threads, outbox.stop_token()}));
  });
}

}  // namespace

void bind_queries(py::module_& module) {
  py::class_<Solver, std::shared_ptr<Solver>>(module, "Solver").def(py::init(&make_solver));
  module.def("solve", &start_query<ask_for_states<&Solver::solve>>);
  module.def("brave", &start_query<ask_for_states<&Solver::brave>>);
  module.def("cautious", &start_query<ask_for_states<&Solver::cautious>>);
  module.def("count", &start_query<ask_for_summary<&Solver::count>>);
  module.def("count_listed", &start_query<ask_for_summary<&Solver::count_listed>>);
  module.def("shares", &start_query<ask_for_shares>);
  module.def("sample", &start_query<ask_for_draws>);
  module.def("conflicts", &start_conflicts);
  module.def("derive", &start_derive);
  module.def("diagnoses", &start_diagnosis<send_diagnoses>);
  module.def("explanations", &start_diagnosis<send_explanations>);
  module.def("diagnosis_parts", &start_diagnosis<send_parts>);
  module.def("symmetries", &start_symmetries);
}

}  // namespace mcssolve::python
