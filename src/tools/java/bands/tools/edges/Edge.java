package bands.tools.edges;

/** An edge as a file gives it. A loop of weight 0 only names a node. */
record Edge(String source, String target, double weight) {}
