package dev.ontime;

/** A form in which another solver can read a problem's model. */
public enum ModelFormat {
  /** The mixed-integer program in LP format. */
  LP,
  /** The mixed-integer program in free MPS format. */
  MPS,
  /** The CP-SAT model as protocol-buffer text. */
  CPSAT
}
