/** What a model provides; start at {@link echelon.spi.Model}. Part of the supported API. */
package echelon.spi;
