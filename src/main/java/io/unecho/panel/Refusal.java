package io.unecho.panel;

/** Why a request is not served, with its HTTP status. */
final class Refusal extends Exception {
  private static final long serialVersionUID = 1;

  final int status;

  Refusal(int status, String why) {
    super(why, null, false, false);
    this.status = status;
  }
}
