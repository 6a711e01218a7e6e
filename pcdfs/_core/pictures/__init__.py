"""SVG pictures, drawn from plain lists."""
