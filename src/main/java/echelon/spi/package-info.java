/** What a model provides. Part of the supported API. */
package echelon.spi;
