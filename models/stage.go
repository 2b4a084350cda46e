//go:build !dev

package models

func lastStage() stage { return stageReranker }
