package kernel

import (
	"encoding/json"
	"fmt"
	"net"
	"os"
	"strconv"
)

// Connection is the file in which a client tells the kernel where to listen and how to sign.
type Connection struct {
	Transport       string `json:"transport"` // tcp or ipc
	IP              string `json:"ip"`        // for ipc, the start of the sockets' paths
	ShellPort       int    `json:"shell_port"`
	ControlPort     int    `json:"control_port"`
	StdinPort       int    `json:"stdin_port"`
	IOPubPort       int    `json:"iopub_port"`
	HeartbeatPort   int    `json:"hb_port"`
	SignatureScheme string `json:"signature_scheme"`
	Key             string `json:"key"`
}

// ReadConnection reads and checks a connection file.
func ReadConnection(path string) (Connection, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return Connection{}, err
	}
	var file struct {
		Connection
		Key      *string `json:"key"`
		CurveKey string  `json:"curve_secretkey"`
	}
	if err := json.Unmarshal(data, &file); err != nil {
		return Connection{}, fmt.Errorf("%s is not a Jupyter connection file: %w", path, err)
	}
	c := file.Connection
	switch {
	case c.Transport != "tcp" && c.Transport != "ipc":
		return c, fmt.Errorf("%s: transport is %q; it must be tcp or ipc", path, c.Transport)
	case c.IP == "":
		return c, fmt.Errorf("%s: ip is missing", path)
	case min(c.ShellPort, c.ControlPort, c.StdinPort, c.IOPubPort, c.HeartbeatPort) <= 0:
		return c, fmt.Errorf("%s: shell_port, control_port, stdin_port, iopub_port and hb_port must all be given", path)
	case file.Key == nil: // an oversight must not turn signing off
		return c, fmt.Errorf("%s: key is missing", path)
	case file.CurveKey != "":
		return c, fmt.Errorf("%s asks for CurveZMQ encryption, which this kernel does not have; use the ipc transport", path)
	}
	c.Key = *file.Key
	return c, nil
}

// endpoint returns the arguments of net.Listen for a port.
func (c Connection) endpoint(port int) (network, address string) {
	if c.Transport == "ipc" {
		return "unix", c.IP + "-" + strconv.Itoa(port)
	}
	host := c.IP
	if host == "*" {
		host = ""
	}
	return "tcp", net.JoinHostPort(host, strconv.Itoa(port))
}
