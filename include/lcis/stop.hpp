// How to stop a call from another thread: std::stop_source, or where the standard library lacks
// it (libc++ before 20), the part of it that lcis needs.
#pragma once

#include <version>

#ifdef __cpp_lib_jthread
#include <stop_token>

namespace lcis {

using StopSource = std::stop_source;
using StopToken = std::stop_token;

}  // namespace lcis
#else
#include <atomic>
#include <memory>

namespace lcis {

class StopToken {
 public:
  [[nodiscard]] bool stop_requested() const noexcept { return flag_ && flag_->load(); }

 private:
  friend class StopSource;
  std::shared_ptr<std::atomic<bool> > flag_;
};

class StopSource {
 public:
  StopSource() { token_.flag_ = std::make_shared<std::atomic<bool> >(false); }
  [[nodiscard]] StopToken get_token() const noexcept { return token_; }
  bool request_stop() noexcept { return !token_.flag_->exchange(true); }

 private:
  StopToken token_;
};

}  // namespace lcis
#endif
