int printf(const char *restrict format, ...);

static int gcd(int a, int b) {
  return b == 0 ? a : gcd(b, a % b);
}

int main(void) {
  for (int n = 1; n <= 12; n++)
    if (gcd(n, 12) == 1) printf("%d\n", n);
  return 0;
}
