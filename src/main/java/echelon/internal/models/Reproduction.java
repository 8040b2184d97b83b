package echelon.internal.models;

import java.util.List;
import java.util.function.IntFunction;

/** A paper's table that Echelon computes anew. The function takes the number of threads to use. */
public record Reproduction(String name, String description, IntFunction<List<Findings>> compute) {}
