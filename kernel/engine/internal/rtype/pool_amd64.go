package rtype

const trampolineSize = 16
