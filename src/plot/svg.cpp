#include "plot/svg.hpp"

#include "base/utf8.hpp"
#include "plot/labels.hpp"

namespace lcis::plot {
namespace {

std::string escaped(std::string_view words, std::size_t most) {
  std::string plain = core::printable(words);
  if (plain.size() > most)
    plain = plain.substr(0, core::valid_utf8_prefix(plain.substr(0, most))) + "...";
  for (const std::string_view forbidden :
       {"\xEF\xBF\xBE", "\xEF\xBF\xBF"}) {  // Not allowed in XML.
    for (std::size_t at = 0; (at = plain.find(forbidden, at)) != std::string::npos;)
      plain.replace(at, 3, "?");
  }
  std::string safe;
  for (const char c : plain) {
    safe += c == '<' ? "&lt;" : c == '>' ? "&gt;" : c == '&' ? "&amp;" : std::string(1, c);
  }
  return safe;
}

}  // namespace

Svg::Svg(double width, double height, std::string_view title, Tooltips* tooltips)
    : body_(
          fmt::format(R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0:.0f}" height="{1:.0f}" )"
                      R"(viewBox="0 0 {0:.0f} {1:.0f}" font-family="sans-serif" role="img">)"
                      "\n<title>{2}</title>\n"
                      R"(<rect width="100%" height="100%" fill="#fff"/>)"
                      "\n",
                      width, height, escaped(title, 200))),
      tooltips_(tooltips) {
  if (width >= 720) {
    text(20, 30, title, {.colour = colour::ink, .size = 17});
    return;
  }
  const std::vector<std::string> lines = wrapped(title, width - 8, 13, 2);
  for (double y = lines.size() == 1 ? 26 : 15; const std::string& line : lines) {
    text(4, y, line, {.colour = colour::ink, .size = 13, .most = line.size()});
    y += 16;
  }
}

void Svg::stroke(const Path& path, std::string_view colour, double width, double opacity) {
  if (path.steps().empty()) return;
  body_ +=
      fmt::format(R"(<path fill="none" stroke="{}" stroke-width="{:.2g}" stroke-opacity="{:.2g}" )"
                  R"(stroke-linecap="round" stroke-linejoin="round" d="{}"/>)"
                  "\n",
                  colour, width, opacity, path.steps());
}

void Svg::fill(const Path& path, std::string_view colour, double opacity) {
  if (path.steps().empty()) return;
  body_ += fmt::format(R"(<path fill="{}" fill-opacity="{:.2g}" d="{}"/>)"
                       "\n",
                       colour, opacity, path.steps());
}

void Svg::text(double x, double y, std::string_view words, const Style& style) {
  std::string more;
  if (style.turn != 0)
    more += fmt::format(" transform=\"rotate({} {:.1f} {:.1f})\"", style.turn, x, y);
  const auto write = [&](std::string_view fill, std::string_view outline) {
    body_ += fmt::format(
        R"(<text x="{:.1f}" y="{:.1f}" fill="{}" font-size="{}" text-anchor="{}"{}{}>{}</text>)"
        "\n",
        x, y, fill, style.size, style.anchor, more, outline, escaped(words, style.most));
  };
  // Some renderers do not know paint-order, so the outline is a text of its own.
  if (style.halo)
    write("#fff", R"( stroke="#fff" stroke-width="3" stroke-linejoin="round" aria-hidden="true")");
  write(style.colour, "");
}

std::string Svg::finish() && { return std::move(body_) + "</svg>\n"; }

}  // namespace lcis::plot
