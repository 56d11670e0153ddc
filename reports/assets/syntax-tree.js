// The page of a syntax tree: the outline and the picture both point into the source.

lightSource(null);
setUpPointing(all(".outline, #picture .pane"), data.spans, () => lightSource(null));
