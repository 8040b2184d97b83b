/** Reads and writes POMDPs in Cassandra's file format, and their solved policies. */
package echelon.internal.pomdp.file;
