//go:build !unix

package main

import (
	"os"
	"time"
)

// These systems do not report usage, which 0 stands for.

func peakMemory(*os.ProcessState) int64 { return 0 }

func familyTime() time.Duration { return 0 }
