package runner

import (
	"errors"
	"fmt"
	"go/ast"
	"go/constant"
	"go/parser"
	"go/token"
	"go/types"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"lamanbook/internal/ipynb"
)

// parameter is a name that the parameters cell declares.
type parameter struct {
	constant bool
	typeName string      // as declared, or ""
	literal  token.Token // the kind of its default, if that is a literal
}

// injectParameters adds a cell that sets the parameters after the one that declares them, as papermill does,
// so that the executed notebook records what it ran with. The cell of an earlier run is replaced.
func injectParameters(notebook *ipynb.Notebook, settings []string) error {
	if len(settings) == 0 {
		return nil
	}
	notebook.Cells = slices.DeleteFunc(notebook.Cells, func(c *ipynb.Cell) bool { return c.HasTag(ipynb.TagInjected) })
	at := slices.IndexFunc(notebook.Cells, func(c *ipynb.Cell) bool { return c.Runs() && c.HasTag(ipynb.TagParameters) })
	if at < 0 {
		return fmt.Errorf(`no cell is tagged %[1]q; in a script, start one with // %%%% tags=[%[1]q]`, ipynb.TagParameters)
	}
	declared, err := declaredParameters(notebook.Cells[at].Source)
	if err != nil {
		return err
	}
	lines := []string{"// Parameters"}
	seen := map[string]bool{}
	for _, setting := range settings {
		name, value, ok := strings.Cut(setting, "=")
		p, known := declared[name]
		switch {
		case !ok:
			return fmt.Errorf("the parameter %q is not of the form NAME=VALUE", setting)
		case !known:
			return fmt.Errorf("there is no parameter %q; the parameters are: %s", name, strings.Join(slices.Sorted(maps.Keys(declared)), ", "))
		case seen[name]:
			return fmt.Errorf("the parameter %s is given twice", name)
		}
		line, err := p.setTo(name, value)
		if err != nil {
			return err
		}
		lines, seen[name] = append(lines, line), true
	}
	notebook.Cells = slices.Insert(notebook.Cells, at+1, ipynb.NewCell(ipynb.Code, strings.Join(lines, "\n"), ipynb.TagInjected))
	return nil
}

// setTo assigns to a variable, which keeps its type, and declares a constant again.
func (p parameter) setTo(name, value string) (string, error) {
	if p.literal == token.STRING || p.typeName == "string" {
		value = strconv.Quote(value)
	} else {
		value = paddedNumber.ReplaceAllString(value, "$1$2")
		if err := checkExpression(value); err != nil {
			return "", fmt.Errorf("the value %q of the parameter %s %w", value, name, err)
		}
	}
	if !p.constant {
		return name + " = " + value, nil
	}
	if p.typeName == "" && p.literal == token.FLOAT {
		value = "1.0 * (" + value + ")" // or else r=1 would make r/2 zero
	}
	return "const " + strings.TrimSpace(name+" "+p.typeName) + " = " + value, nil
}

// paddedNumber matches what seq -w prints, which Go would read as octal.
var paddedNumber = regexp.MustCompile(`^([-+]?)0+(\d+)$`)

// checkExpression refuses what is no Go, and what Go reads otherwise than someone at a shell means it.
func checkExpression(value string) error {
	expression, err := parser.ParseExpr(value)
	if err != nil {
		return errors.New("is not a Go expression")
	}
	for node := range ast.Preorder(expression) {
		switch e := node.(type) {
		case *ast.BasicLit:
			if paddedNumber.MatchString(e.Value) {
				return fmt.Errorf("has %s, which Go reads as octal; leave out the leading zero", e.Value)
			}
		case *ast.BinaryExpr:
			if e.Op != token.QUO {
				continue
			}
			x, y := types.ExprString(e.X), types.ExprString(e.Y)
			// Only whole numbers have a remainder.
			if rest, err := types.Eval(token.NewFileSet(), nil, token.NoPos, "("+x+")%("+y+")"); err == nil && rest.Value != nil && constant.Sign(rest.Value) != 0 {
				return errors.New("divides whole numbers, which Go rounds; write a point, as in 1.0/2")
			}
		}
	}
	return nil
}

func declaredParameters(source string) (map[string]parameter, error) {
	body, err := parser.ParseExpr("func() {\n" + source + "\n}")
	function, ok := body.(*ast.FuncLit)
	if err != nil || !ok {
		return nil, fmt.Errorf("the cell tagged %q must hold only statements and declarations of variables, constants and types", ipynb.TagParameters)
	}
	declared := map[string]parameter{}
	declare := func(name ast.Expr, p parameter, values []ast.Expr, i int) {
		if i < len(values) {
			p.literal = literalKind(values[i])
		}
		if name := types.ExprString(name); name != "_" {
			declared[name] = p
		}
	}
	for _, statement := range function.Body.List {
		switch s := statement.(type) {
		case *ast.AssignStmt:
			for i, name := range s.Lhs {
				if s.Tok == token.DEFINE {
					declare(name, parameter{}, s.Rhs, i)
				}
			}
		case *ast.DeclStmt:
			group := s.Decl.(*ast.GenDecl)
			for _, spec := range group.Specs {
				if values, ok := spec.(*ast.ValueSpec); ok {
					p := parameter{constant: group.Tok == token.CONST}
					if values.Type != nil {
						p.typeName = types.ExprString(values.Type)
					}
					for i, name := range values.Names {
						declare(name, p, values.Values, i)
					}
				}
			}
		}
	}
	return declared, nil
}

// literalKind returns the kind of an expression made of literals, such as -0.5 or 1.0/3, and ILLEGAL for any other.
func literalKind(e ast.Expr) token.Token {
	switch e := e.(type) {
	case *ast.BasicLit:
		return e.Kind
	case *ast.ParenExpr:
		return literalKind(e.X)
	case *ast.UnaryExpr:
		return literalKind(e.X)
	case *ast.BinaryExpr:
		if e.Op.Precedence() > token.EQL.Precedence() {
			return max(literalKind(e.X), literalKind(e.Y))
		}
	}
	return token.ILLEGAL
}
