#include "guard.h"

#include <gtest/gtest.h>

#include <csignal>
#include <cstdlib>
#include <new>

#include "open_spiel/spiel_utils.h"
#include "spielforge.h"

namespace spielforge {
namespace {

TEST(Guard, TurnsAFatalErrorIntoAStatusWithoutItsSourceLine) {
  EXPECT_EQ(Guarded([] { SPIEL_CHECK_EQ(1 + 1, 3); }), SF_BAD_INPUT);
  EXPECT_EQ(LastError(), "failed check: 1 + 1 == 3 1 + 1 = 2, 3 = 3");
}

TEST(Guard, CatchesEveryKindOfException) {
  EXPECT_EQ(Guarded([] { throw std::bad_alloc(); }), SF_NO_MEMORY);
  EXPECT_EQ(Guarded([] { throw std::out_of_range("index"); }), SF_BAD_INPUT);
  EXPECT_EQ(Guarded([] { throw 7; }), SF_FAILED);
}

TEST(Guard, SurvivesEachFaultTwice) {
  for (int signal : {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGSEGV, SIGBUS, SIGFPE, SIGILL}) {
    EXPECT_EQ(Guarded([&] { raise(signal); }), SF_CRASHED);
  }
  EXPECT_EQ(Guarded([] { std::abort(); }), SF_CRASHED);
  EXPECT_EQ(Guarded([] { std::abort(); }), SF_CRASHED);
  EXPECT_EQ(Guarded([] {}), SF_OK);
}

TEST(Guard, NestsThroughACallback) {
  int32_t inner = SF_OK;
  const int32_t outer = Guarded([&] {
    CallHost([&] {
      inner = Guarded([] { raise(SIGSEGV); });
      return 0;
    });
    raise(SIGFPE);
  });
  EXPECT_EQ(inner, SF_CRASHED);
  EXPECT_EQ(outer, SF_CRASHED);
}

TEST(GuardDeathTest, LeavesTheFaultsOfTheHostToTheHost) {
  EXPECT_DEATH(Guarded([] { CallHost([] { return raise(SIGILL); }); }), "");
}

}  // namespace
}  // namespace spielforge
