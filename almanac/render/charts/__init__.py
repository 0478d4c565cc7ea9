"""SVG charts, shared by print and web. Lengths are in points.

All styling is by attribute, since WeasyPrint applies no page CSS inside an SVG, and colour never
carries a meaning that greys would lose.
"""
