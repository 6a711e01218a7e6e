"""The largest or heaviest clique, with a proof."""
