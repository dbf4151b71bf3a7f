package runner

import (
	"context"
	"errors"
)

func (r *run) startNative(context.Context, []string) (executor, error) {
	return nil, errors.New("--native is not built yet")
}
