package repair

// Most commits that are blocked have one error, so that error gets every core. Each
// piece of its work writes only its own result, and the results are then read in
// order. So a report is the same for any number of workers.

import (
	"sync/atomic"

	"github.com/sourcegraph/conc"
	"github.com/sourcegraph/conc/panics"
)

// fanOut calls work for 0 to n−1, with the help of any spare workers. A panic
// reaches the caller.
func (e *Engine) fanOut(n int, work func(i int)) {
	var helpers conc.WaitGroup
	defer helpers.Wait()
	var taken atomic.Int64
	var drain func()
	drain = func() {
		for i := int(taken.Add(1)) - 1; i < n; i = int(taken.Add(1)) - 1 {
			if i+1 < n && e.hireWorker() {
				helpers.Go(func() {
					defer func() { <-e.Workers }()
					drain()
				})
			}
			work(i)
		}
	}
	drain()
}

// together is [Engine.fanOut] for a few different tasks. The longest should be first.
func (e *Engine) together(tasks ...func()) {
	e.fanOut(len(tasks), func(i int) { tasks[i]() })
}

// Expect has a spare worker load what the first repair in l would wait for.
func (e *Engine) Expect(l *Language) {
	if e.Top == 0 || l.expected.Swap(true) || !e.hireWorker() {
		return
	}
	go func() {
		defer func() { <-e.Workers }()
		// The repair meets any error or panic again.
		_ = panics.Try(func() {
			e.beforeRepair()
			l.prefixes()
			_, _ = l.ranker() // Last, so that whoever waits for it finds this worker free.
		})
	}()
}

func (e *Engine) beforeRepair() {
	if e.BeforeRepair != nil {
		e.BeforeRepair()
	}
}

// hireWorker takes a spare worker, and reports whether there was one.
func (e *Engine) hireWorker() bool {
	select {
	case e.Workers <- struct{}{}:
		return true
	default:
		return false
	}
}
