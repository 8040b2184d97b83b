/** Evolution strategies, which compare the returns of whole episodes. */
package echelon.internal.learn.es;
