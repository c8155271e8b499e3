// The command line, as plain values.
#pragma once

#include <cstdint>
#include <mcssolve/mcssolve.hpp>
#include <string>
#include <vector>

namespace mcssolve::cli {

enum class Command { help, solve, symmetries, convert, generate, diagnose, why };
enum class Asked { list, count, count_listed, brave, cautious, shares, sample };

struct Arguments {
  Command command = Command::solve;
  std::string help;  ///< the help or the version, which `Command::help` prints

  std::vector<std::string> files;
  ReadOptions read;
  /// The library's default saves what one search learns for later queries, but the program asks only one.
  Options options{.workers = 2};
  Asked question = Asked::list;
  std::string assume;
  std::string externals;
  std::uint64_t limit = 0;
  bool limit_given = false;
  std::uint64_t sample_size = 0;
  std::uint64_t seed = 0;
  std::string context;
  Format format = Format::mcs;
  bool with_sbc = false;
  GenerateOptions generate;
  bool exported_given = false;
  bool lists_explanations = false;
  std::vector<std::string> protect;
  bool only_smallest = false;
  bool by_parts = false;
  std::string atom;
  bool draws_derivation = false;

  double time_limit = 0;
  bool quiet = false;
  bool json = false;
  bool stats = false;
  bool clasp_exit_codes = false;
};

/// Throws `UsageError`.
Arguments parse_arguments(std::vector<std::string> words);

}  // namespace mcssolve::cli
