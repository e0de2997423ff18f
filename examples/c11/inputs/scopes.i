/* T is a type, except where a nearer declaration hides it. */
typedef int T, *P;

void prototype(int T);
T still_a_type;

int parameter(T T) { return T * 2; }

int blocks(void) {
  { T T = 1; T++; }
  for (int T = 0; T < 3; T++) if (T) continue;
  T *pointer = (P) 0;
  struct { T T; } member = {.T = 1};
  { enum { T }; member.T = T; }
T:
  return (T) +1 + !pointer;
}
