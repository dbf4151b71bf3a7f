package rtype

const trampolineSize = 8
