/**
 * The vocabulary everything else shares: environments, what their agents see and do, and policies.
 * Part of the supported API.
 */
package echelon.core;
