#pragma once

#include <iosfwd>
#include <ostream>
#include <string>
#include <vector>

struct BarGroup {
  std::string label;
  std::vector<double> percentages;  ///< one for each series
};

/// A bar chart from 0 to 100%, as SVG. There are colours for four series.
void write_bar_chart(std::ostream& out, const std::string& title, const std::vector<std::string>& series,
                     const std::vector<BarGroup>& groups);
