#pragma once
in_once
