#include <filesystem>
#include <mcssolve/mcssolve.hpp>
#include <memory>
#include <utility>

#include "front/api/access.hpp"

namespace mcssolve {

std::string_view version() { return MCSSOLVE_VERSION; }

System detail::Access::make(readers::Loaded loaded) {
  return System(std::make_shared<const System::State>(std::move(loaded)));
}

System::System(std::shared_ptr<const State> state) : state_(std::move(state)) {}

System System::read(const std::filesystem::path& path, const ReadOptions& options) {
  return SystemBuilder(options).add_file(path).build();
}

System System::parse(std::string_view text, const ReadOptions& options) {
  return SystemBuilder(options).add_text(text).build();
}

std::span<const std::string> System::contexts() const {
  return state_->groundings.first().data().context_names;
}
std::span<const std::string> System::warnings() const { return state_->warnings; }
bool System::has_objective() const { return !state_->groundings.first().data().directives.costs.empty(); }

struct SystemBuilder::State {
  readers::InputLoader loader;
};

SystemBuilder::SystemBuilder(const ReadOptions& options)
    : state_(std::make_unique<State>(State{readers::InputLoader(options)})) {}
SystemBuilder::SystemBuilder(SystemBuilder&&) noexcept = default;
SystemBuilder& SystemBuilder::operator=(SystemBuilder&&) noexcept = default;
SystemBuilder::~SystemBuilder() = default;

SystemBuilder& SystemBuilder::add_context(std::string_view name, std::string_view rules, Logic logic) {
  state_->loader.add_context(name, rules, logic);
  return *this;
}

SystemBuilder& SystemBuilder::add_context(std::string_view name, SuppliedContext context) {
  state_->loader.add_supplied(name, std::move(context));
  return *this;
}

SystemBuilder& SystemBuilder::add_text(std::string_view text) {
  state_->loader.add_text(text);
  return *this;
}

SystemBuilder& SystemBuilder::add_file(const std::filesystem::path& path) {
  state_->loader.add_file(path);
  return *this;
}

SystemBuilder& SystemBuilder::add_facts(std::string_view context, std::string_view predicate,
                                        const std::vector<FactRow>& rows) {
  state_->loader.add_facts(context, predicate, rows);
  return *this;
}

System SystemBuilder::build() { return detail::Access::make(state_->loader.finish()); }

}  // namespace mcssolve
