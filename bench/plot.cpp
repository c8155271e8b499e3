#include "plot.hpp"

#include <fmt/format.h>

#include <array>
#include <ostream>

void write_bar_chart(std::ostream& out, const std::string& title, const std::vector<std::string>& series,
                     const std::vector<BarGroup>& groups) {
  constexpr std::array colours{"#1f5f9f", "#8fb8de", "#b3541e", "#f0b78a"};
  constexpr std::size_t left = 50;
  constexpr std::size_t bar = 11;
  constexpr std::size_t floor = 270;
  constexpr std::size_t scale = 2;
  const std::size_t pitch = bar * (series.size() + 1);
  const std::size_t right = left + pitch * groups.size() + bar;
  const auto text = [&](std::size_t x, std::size_t y, const char* anchor, const std::string& content) {
    out << fmt::format("<text x='{}' y='{}' text-anchor='{}'>{}</text>\n", x, y, anchor, content);
  };
  const auto box = [&](std::size_t x, double bottom, std::size_t width, double height, const char* colour) {
    out << fmt::format("<rect x='{}' y='{:.1f}' width='{}' height='{:.1f}' fill='{}'/>\n", x, bottom - height,
                       width, height, colour);
  };

  out << fmt::format(
      "<svg xmlns='http://www.w3.org/2000/svg' width='{}' height='300' font-family='sans-serif' "
      "font-size='12'>\n",
      right + bar);
  box(0, 300, right + bar, 300, "white");
  text(left, 22, "start", title);
  for (std::size_t i = 0; i < series.size(); ++i) {
    const std::size_t x = left + i * (right - left) / series.size();
    box(x, 50, bar, bar, colours.at(i));
    text(x + 16, 49, "start", series[i]);
  }
  for (std::size_t percent = 0; percent <= 100; percent += 25) {
    box(left, static_cast<double>(floor - scale * percent), right - left, 1, "#dddddd");
    text(left - 6, floor - scale * percent + 4, "end", fmt::format("{}%", percent));
  }
  for (std::size_t g = 0; g < groups.size(); ++g) {
    const std::size_t x = left + bar + g * pitch;
    for (std::size_t i = 0; i < series.size(); ++i)
      box(x + i * bar, floor, bar, scale * groups[g].percentages[i], colours.at(i));
    text(x + bar * series.size() / 2, floor + 16, "middle", groups[g].label);
  }
  out << "</svg>\n";
}
