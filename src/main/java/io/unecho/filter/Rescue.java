package io.unecho.filter;

/** How a fast RLS filter restarts when rounding has led it astray. The weights stay. */
public enum Rescue {
  NONE,
  /** Lin's rescue: the energies go back to their start. */
  RESTART,
  /** Merched and Sayed's, from their eq. 104: the forward energy is kept. */
  KEEP_ENERGY
}
