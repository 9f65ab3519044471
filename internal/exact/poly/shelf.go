package poly

// A shelf keeps copies of slices until it is emptied, in memory that it then uses again.
type shelf[T any] struct {
	boards [][]T
	board  int // the first that may have room
}

func (s *shelf[T]) empty() {
	for i := range s.boards {
		s.boards[i] = s.boards[i][:0]
	}
	s.board = 0
}

func (s *shelf[T]) keep(items []T) []T {
	const copiesEach = 16
	for ; ; s.board++ {
		if s.board == len(s.boards) {
			s.boards = append(s.boards, allocate[T](min(copiesEach, 2+len(s.boards)) * len(items))[:0])
		}
		if board := s.boards[s.board]; cap(board)-len(board) >= len(items) {
			s.boards[s.board] = append(board, items...)
			return s.boards[s.board][len(board):]
		}
	}
}
