package main

import (
	"errors"
	"strconv"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// decimal reads a whole number in base ten. Left alone, pflag takes the 010 of `seq -w` for 8.
type decimal struct{ pflag.Value }

func (d decimal) Set(text string) error {
	n, err := strconv.Atoi(text)
	if err != nil {
		return errors.New("it is no whole number")
	}
	return d.Value.Set(strconv.Itoa(n))
}

// useDecimalFlags applies decimal to the integer flags of a command and all below it.
func useDecimalFlags(cmd *cobra.Command) {
	cmd.Flags().VisitAll(func(flag *pflag.Flag) {
		if flag.Value.Type() == "int" {
			flag.Value = decimal{flag.Value}
		}
	})
	for _, sub := range cmd.Commands() {
		useDecimalFlags(sub)
	}
}
