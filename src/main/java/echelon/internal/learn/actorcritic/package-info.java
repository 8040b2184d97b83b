/** SAC and PPO, with the actors, critics and buffers that they share. */
package echelon.internal.learn.actorcritic;
