/* What C99 and C11 added, and some of what they kept. */
_Static_assert(sizeof(int) >= 2, "int is " "too small");

struct point { double x, y; union { unsigned flags : 3, : 0; char tag; }; };
enum colour { RED, GREEN = 1 << 2, };
static _Thread_local _Alignas(16) _Atomic(long) counter;
_Atomic int ready;
_Noreturn void stop(void);
void (*handler(int number, void (*action)(int)))(int);
void fill(int n, double grid[static 1][*]);

inline double norm(struct point p) { return p.x * p.x + p.y * p.y; }

int old_style(a, b) int a; char *b; { return a+++*b; }

int caf\u00e9(void) <%
  int squares<:3:> = {[1] = 1, [2] = 4};
  double d = norm((struct point){.x = .5, .y = 0x1p-2}) + 1e+3f;
  switch (_Generic(d, double: L'd', default: '\0')) {
  case 'd': do d /= 2; while (d > 1); break;
  default: goto done;
  }
done:
  if (d) if (squares[0]) return 1; else return (int) sizeof u8"\x41\n";
  return _Alignof(int *[2]);
%>
