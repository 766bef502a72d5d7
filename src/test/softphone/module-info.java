module softphone {
  requires io.unecho;
  requires jdk.management;
}
