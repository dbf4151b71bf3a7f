package symbols

import (
	"go/constant"
	"go/token"
	"go/types"
	"os"
	"path/filepath"
	"runtime"
)

// declareHostConstants declares the constants whose values depend on the platform. The embedded
// declarations are those of linux/amd64, and their reader leaves alone a name that is already declared.
func declareHostConstants(pkg *types.Package) {
	declare := func(name string, kind types.BasicKind, value any) {
		pkg.Scope().Insert(types.NewConst(token.NoPos, pkg, name, types.Typ[kind], constant.Make(value)))
	}
	switch pkg.Path() {
	case "os":
		for name, flag := range map[string]int{
			"O_RDONLY": os.O_RDONLY, "O_WRONLY": os.O_WRONLY, "O_RDWR": os.O_RDWR, "O_APPEND": os.O_APPEND,
			"O_CREATE": os.O_CREATE, "O_EXCL": os.O_EXCL, "O_SYNC": os.O_SYNC, "O_TRUNC": os.O_TRUNC,
		} {
			declare(name, types.Int, int64(flag))
		}
		declare("PathSeparator", types.UntypedRune, int64(os.PathSeparator))
		declare("PathListSeparator", types.UntypedRune, int64(os.PathListSeparator))
		declare("DevNull", types.UntypedString, os.DevNull)
	case "path/filepath":
		declare("Separator", types.UntypedRune, int64(filepath.Separator))
		declare("ListSeparator", types.UntypedRune, int64(filepath.ListSeparator))
	case "runtime":
		declare("GOOS", types.String, runtime.GOOS)
		declare("GOARCH", types.String, runtime.GOARCH)
	}
}
