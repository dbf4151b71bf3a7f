package compiled

import (
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"strings"
	"time"
)

// Time is %time: it runs a piece once, and prints how long that took.
func Time(piece func()) {
	defer func(start time.Time) { fmt.Println("Wall time:", time.Since(start)) }(time.Now())
	Step(piece)
}

// TimeIt is %timeit: it runs a piece many times, and prints the time of one.
func TimeIt(piece func()) {
	const enough = 200 * time.Millisecond
	running.values = nil
	for loops := 1; ; loops *= 4 {
		start := time.Now()
		for range loops {
			piece()
		}
		if elapsed := time.Since(start); elapsed >= enough {
			fmt.Printf("%v per loop (mean of %d)\n", elapsed/time.Duration(loops), loops)
			return
		}
	}
}

// Shell is !command.
func Shell(line string) {
	running.values = nil
	cmd := exec.Command("/bin/sh", "-c", line)
	if runtime.GOOS == "windows" {
		// Go would quote the line in a way that cmd.exe does not undo, so it goes in a variable.
		cmd = exec.Command("cmd.exe", "/C", "%LAMAN_COMMAND%")
		cmd.Env = append(os.Environ(), "LAMAN_COMMAND="+line)
	}
	cmd.Stdout, cmd.Stderr = os.Stdout, os.Stderr
	if err := cmd.Run(); err != nil {
		panic(stop{nameMagic, fmt.Errorf("the shell command %q ended with %w", line, err)})
	}
}

var previousDir string

// Chdir is %cd: it changes the working folder, and prints it. "" stays, and "-" goes back.
func Chdir(dir string) {
	running.values = nil
	before, err := os.Getwd()
	if dir == "-" {
		dir = previousDir
	} else if home, _ := os.UserHomeDir(); dir == "~" || strings.HasPrefix(dir, "~/") {
		dir = home + dir[1:]
	}
	if dir != "" {
		err, previousDir = os.Chdir(dir), before
	}
	if err == nil {
		dir, err = os.Getwd()
	}
	if err != nil {
		panic(stop{nameMagic, err})
	}
	fmt.Println(dir)
}
