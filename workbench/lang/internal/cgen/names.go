package cgen

import (
	"strconv"
	"strings"

	"gram/workbench/lang/internal/ir"
)

// An Elipses name holds no digit. So every name that is made up here has one, or
// starts with rt_, and none can be taken for the programmer's.

// taken is C's keywords, and what the included headers declare apart from the
// families that isTaken knows by their form.
const taken = `
alignas alignof asm auto bool break case char const constexpr continue default
defined do double else enum extern false float for goto if inline int linux long
main nullptr register restrict return short signed sizeof static static_assert
struct switch thread_local true typedef typeof typeof_unqual union unix unsigned
void volatile while

BUFSIZ EOF FILE HUGE INFINITY L_ctermid L_cuserid L_tmpnam MAXFLOAT M_E M_PI NAN NULL

div_t double_t float_t fpos_t id_t imaxdiv_t intmax_t intptr_t ldiv_t lldiv_t locale_t
max_align_t off_t pid_t ptrdiff_t rlim_t size_t ssize_t suseconds_t time_t uid_t
uintmax_t uintptr_t wchar_t

clearerr ctermid cuserid fclose fdopen feof ferror fflush fgetc fgetpos fgets fileno
flockfile fopen fprintf fputc fputs fread freopen fscanf fseek fseeko fsetpos ftell
ftello ftrylockfile funlockfile fwrite getc getc_unlocked getchar getchar_unlocked
gets pclose perror popen printf putc putc_unlocked putchar putchar_unlocked puts
remove rename rewind scanf setbuf setvbuf snprintf sprintf sscanf stderr stdin stdout
tmpfile tmpnam ungetc va_list vfprintf vfscanf vprintf vscanf vsnprintf vsprintf vsscanf

abort abs aligned_alloc at_quick_exit atexit atof atoi atol atoll bsearch calloc div
exit free getenv imaxabs imaxdiv labs ldiv llabs lldiv malloc mblen mbstowcs mbtowc
posix_memalign qsort quick_exit rand rand_r realloc setenv srand strtod strtof
strtoimax strtol strtold strtoll strtoul strtoull strtoumax system unsetenv wcstoimax
wcstombs wcstoumax wctomb

memchr memcmp memcpy memmove memset strcat strchr strcmp strcoll strcpy strcspn strerror
strerror_r strlen strncat strncmp strncpy strpbrk strrchr strspn strstr strtok strtok_r
strxfrm getpriority getrlimit getrusage setpriority setrlimit

fpclassify isfinite isgreater isgreaterequal isinf isless islessequal islessgreater
isnan isnormal isunordered math_errhandling signbit`

// takenByMath is <math.h>'s functions, each of which also comes with f and l after it.
const takenByMath = `
acos acosh asin asinh atan atanh cbrt ceil copysign cos cosh erf erfc exp fabs fdim
floor fma fmax fmin fmod frexp hypot ilogb ldexp lgamma llrint llround log logb lrint
lround modf nan nearbyint nextafter nexttoward pow remainder remquo rint round scalbln
scalbn sin sinh sqrt tan tanh tgamma trunc`

// takenFamilies start the names of the headers' macros, and of this package's.
const takenFamilies = `
EXIT_ FILENAME_ FOPEN_ FP_ HUGE_ INTMAX_ INTPTR_ MATH_ MB_ PRIO_ PRIX PRId PRIi PRIo PRIu
PRIx PTRDIFF_ RAND_ RLIMIT_ RLIM_ RT_ RUSAGE_ SCNd SCNi SCNo SCNu SCNx SEEK_ SIG_ SIZE_
TMP_ UINTMAX_ UINTPTR_ WCHAR_ WINT_ rt_`

// namer gives each symbol a name that is safe where it is declared.
type namer struct {
	of       map[*ir.Symbol]string
	reserved map[string]bool
	families []string

	inSight map[string]int // how many declarations of each of the programmer's names
	stack   []string       // those names, in order
}

func newNamer() *namer {
	n := &namer{
		of: map[*ir.Symbol]string{}, reserved: map[string]bool{}, inSight: map[string]int{},
		families: strings.Fields(takenFamilies),
	}
	for name := range strings.FieldsSeq(taken) {
		n.reserved[name] = true
	}
	for name := range strings.FieldsSeq(takenByMath) {
		n.reserved[name], n.reserved[name+"f"], n.reserved[name+"l"] = true, true, true
	}
	return n
}

func (n *namer) isTaken(name string) bool {
	for _, family := range n.families {
		if strings.HasPrefix(name, family) {
			return true
		}
	}
	return n.reserved[name]
}

// declare names a symbol. In C a variable's first value sees that very variable,
// so one that shadows another is numbered too.
func (n *namer) declare(sym *ir.Symbol) string {
	name := sym.Name
	n.inSight[name]++
	n.stack = append(n.stack, name)
	switch number := strconv.Itoa(n.inSight[name]); {
	case name[0] == '_' && (sym.Global || len(name) > 1 && name[1] <= '_'): // C keeps these for itself
		name = "u" + number + name
	case number != "1" || n.isTaken(name):
		name += "_" + number
	}
	n.of[sym] = name
	return name
}

// forget ends the scope of the names declared since the stack had a size.
func (n *namer) forget(size int) {
	for _, name := range n.stack[size:] {
		n.inSight[name]--
	}
	n.stack = n.stack[:size]
}
